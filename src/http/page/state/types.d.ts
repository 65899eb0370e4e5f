// The page's own state.

type LabelName = "tag" | "venue" | "lesson";
type Labels = Partial<Record<LabelName, string>>;
type Offer = [label: string, take: () => void];

interface HandParts {
  /** Names it in storage, and in the keys of its requests. */
  uid: string;
  /** Only those that were typed and are not stored yet. */
  labels: Labels;
  /** Half-typed, by the question's id. */
  answers: Record<string, string>;
  correction: string;
  isHidden: boolean;
  /** The step on show; null for the last. */
  position: number | null;
  /** The timer, while it plays. */
  player: number;
  /** What the last follow-up did. Empty if it did nothing. */
  changes: string[] | null;
  sheet: Sheet | null;
  format: string;
  report: { heading: string; lines: string[]; canFill?: boolean } | null;
  /** Why there is no reading. */
  hint: string;
}

interface ToldHand extends HandParts {
  kind: "told";
  /** As it stands in the box, which may be ahead of the telling. */
  text: string;
  telling: Telling | null;
  /** Of earlier texts. */
  shelf: Telling[];
  /** The follow-ups that are not to be carried over from the shelf. */
  dropped: string[];
  /** Those that are not transcribed yet. */
  recordings: Recording[];
}

interface StoredHand extends HandParts {
  kind: "stored";
  id: number;
  reading: StoredReading | null;
  /** Counts requests, so that a late answer to an earlier one is dropped. */
  loads: number;
  isDeleted?: boolean;
}

interface FileHand extends HandParts {
  kind: "file";
  reading: FileReading;
  savedAs?: number;
}

type Hand = ToldHand | StoredHand | FileHand;
type KeptHand = Partial<ToldHand> & Pick<ToldHand, "uid" | "text">;

/** A recap's first reading, and one more after each follow-up. */
interface Telling {
  recap: string;
  reader: string;
  versions: { followUp?: FollowUp; reading: Reading }[];
}

interface FollowUp extends Amendment {
  id: string;
  summary: string;
  /** What its edits pointed at. */
  meaning: string;
}

interface Recording {
  id: string;
  blob: Blob;
}

interface Dictation {
  hand: ToldHand;
  /** Null while the browser asks for leave. */
  recorder: MediaRecorder | null;
}

/** Whose cards the picker has: a player's, or those of a street, which may be the next to deal. */
type Holder = { player: number } | { street: number; board: number };

type Topic =
  | { kind: "delete" | "game" | "pot" }
  | { kind: "action"; event: number; isOnSize?: boolean }
  | { kind: "add"; street: number; before?: number }
  | { kind: "player"; seat: string }
  | { kind: "street"; street: number }
  | { kind: "cards"; holder: Holder; slot: number };

/** A dialog over a hand, with what has been typed or picked in it. */
type Sheet = Topic & { typed: Record<string, string> };

interface OpenFile {
  blob: File;
  isBackup: boolean;
  hands: FileHand[];
  refused: Problem[];
  next: number | null;
  /** Null while the typed hand has the table. */
  shown: FileHand | null;
  /** Of saving them all. */
  outcome: string;
}

interface Library {
  /** As they stand in the boxes. */
  filters: Record<string, string>;
  /** Those that the rows are for. */
  query: string | null;
  rows: Summary[];
  next: string | null;
  total: number | null;
  scroll: number;
  loads: number;
  /** Null while their list is closed. */
  deleted: DeletedHand[] | null;
}

interface Task {
  /** A hand, a recording, a file, the library or the whole state. */
  owner: object;
  name: string;
  label: string;
  controller: AbortController;
  /** Null while it is under way. */
  problem: Problem | null;
  retry(): void;
}

interface SignIn {
  typed: string;
  hint: string;
}

interface State {
  about: About | null;
  view: "tell" | "hand" | "library";
  told: ToldHand;
  /** Left by other tabs, or set aside. */
  unsaved: KeptHand[];
  stored: Map<number, StoredHand>;
  storedId: number;
  file: OpenFile | null;
  library: Library;
  tasks: Task[];
  notice: { text: string; offer?: Offer } | null;
  signIn: SignIn | null;
  dictation: Dictation | null;
  isDropping: boolean;
}
