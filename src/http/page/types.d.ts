// What the page reads of the server's JSON. `/openapi.json` has all of it.

interface Words {
  quote?: string;
  span?: [number, number];
}

interface Asking extends Words {
  code: string;
  question?: string;
  choices?: string[];
  marks?: Words[];
}

interface Note extends Asking {
  kind: "doubt" | "mismatch" | "missing" | "assumed" | "impossible";
  id?: string;
  message: string;
  target?: string;
}

interface Problem extends Asking {
  detail: string;
  draft?: object;
  missing?: string[];
  changes?: string[];
  transcript?: string;
  text?: string;
}

interface Amount {
  value: number | null;
  certainty: "told" | "derived" | "estimated" | "unknown";
}

type Unit = "money" | "chips" | "big_blinds";

interface Holding {
  cards: string[];
  suits: string | null;
}

interface Player extends Holding {
  seat: string;
  name: string | null;
  hero: boolean;
  stack: Amount;
  net: Amount;
}

interface HandEvent {
  street: string;
  seat: string;
  action: string;
  amount: Amount;
  post?: string;
  all_in?: boolean;
}

interface HandRecord {
  game: string;
  format: string | null;
  unit: Unit;
  blinds: Amount[];
  table_size: number | null;
  effective_stack?: Amount;
  players: Player[];
  streets: (Holding & { street: string; pot: Amount })[];
  events: HandEvent[];
  boards: string[][];
  ending: string;
  to_act: string | null;
  pot: Amount;
  rake: Amount;
  pots: { eligible: string[]; winners: string[] }[];
}

interface Group {
  cards: string[];
  suits: string | null;
}

interface Place {
  position: string;
  player: number | null;
  name: string | null;
  is_hero: boolean;
  is_button: boolean;
  is_assumed: boolean;
}

interface Chair {
  stack: string | null;
  bet: string | null;
  deed: string | null;
  is_out: boolean;
  face_up: Group | null;
  face_down: number;
  won: string | null;
}

interface Step {
  kind: "street" | "action" | "remark" | "result";
  text: string;
  street: string;
  street_index: number;
  event: number | null;
  seat: number | null;
  is_assumed: boolean;
  odds: string | null;
  pot: string;
  pots: string[];
  board: Group[];
  second_board: Group[];
  chairs: Chair[];
}

interface Playback {
  title: string;
  seats: Place[];
  steps: Step[];
  unspoilt_steps: number;
  unspoilt_text: string;
  choices: { seats: string[]; games: string[]; ranks: string; hole_cards: number; board_cards: number[] };
}

/** A reply, or a problem that still has words to show. */
interface Reading {
  text?: string;
  notes: Note[];
  draft?: object | null;
  record?: HandRecord | null;
  replay?: Playback;
  reader?: { kind: string } | null;
  changes?: string[];
  problem?: Problem | null;
}

interface StoredReading extends Reading, Record<LabelName, string | null> {
  revision: number;
  at: string;
  origin: string;
  recap: string;
  can_undo: boolean;
  messages: { text: string | null; effect: string; undone: boolean }[];
}

interface FileReading extends Reading {
  source: string;
  number: number;
  at: string | null;
}

interface Preview {
  hands: FileReading[];
  refused: Problem[];
  next: number | null;
  is_backup: boolean;
}

interface Imported {
  added: number[];
  updated?: number[];
  known: number[];
  refused: Problem[];
}

interface Summary extends Record<LabelName, string | null> {
  id: number;
  at: string;
  has_structured: boolean;
  game: string | null;
  stakes: string | null;
  seat: string | null;
  hero_cards: string[] | null;
  board: string[];
  hero_net: number | null;
  summary: string;
  marks?: { unit: Unit; currency: string | null; certainty: Amount["certainty"]; is_doubted: boolean };
}

interface DeletedHand {
  id: number;
  summary: string;
}

interface About {
  reader: string;
  transcriber: boolean;
  token: boolean;
  formats: { name: string; title: string; extension: string }[];
}

interface Edit {
  target: string;
  value: string | null;
  op?: "add" | "move";
}

interface Amendment {
  text?: string;
  question?: string;
  edits?: Edit[];
}
