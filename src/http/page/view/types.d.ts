// What `render.js` draws.

type Child = View | string | false | 0 | null | undefined | Child[];

interface View {
  tag: string;
  props: Props;
  children: Child[];
}

interface Props {
  after?: (element: any, isNew: boolean) => void;
  [handler: `on${string}`]: ((event: any) => unknown) | undefined;
  [attribute: string]: unknown;
}

/** A hand that replays, with the parts of its reading that the table and the sheets draw. */
interface Scene {
  hand: Hand;
  record: HandRecord;
  replay: Playback;
}
