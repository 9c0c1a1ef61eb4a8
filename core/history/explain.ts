import { EdgeKind } from './edges';
import type { Direction, Widening } from './plan';
import type { Recording } from './recording';
import type { Impasse } from './tail';
import type { Step } from './trail';

export interface Link {
  readonly action: number;
  /** What ties it to the link before, as a phrase of which it is the subject. The first link has none. */
  readonly reason: string | undefined;
}

/** Names the message of the link itself, and that of the link before. */
type Phrase = (own: string, other: string) => string;

/** For each kind of edge, what its target does (met in a rollback), and what its source does (in a replay). */
const PHRASES: Record<EdgeKind, [back: Phrase | string, forward: Phrase | string]> = {
  [EdgeKind.Program]: ['comes later in the same goroutine', 'comes earlier in the same goroutine'],
  [EdgeKind.Spawn]: ['is in the goroutine that it started', 'starts its goroutine'],
  [EdgeKind.Message]: [(own) => `receives ${own}`, (own) => `sends ${own}`],
  [EdgeKind.Handover]: [
    (own) => `is the other half of the handover of ${own}`,
    (own) => `is the other half of the handover of ${own}`,
  ],
  [EdgeKind.Capacity]: [
    (own, other) => `sends ${own} into the slot that ${other} left`,
    (own, other) => `receives ${own}, which makes room for ${other}`,
  ],
  [EdgeKind.Close]: ['closes the channel afterwards', 'uses the channel before it is closed'],
  [EdgeKind.SawClosed]: ['finds the channel closed', 'closes or empties the channel'],
  [EdgeKind.Look]: ['looks at the channel afterwards', 'changes the channel before it is looked at'],
  [EdgeKind.AfterLook]: ['changes the channel that it looked at', 'looks at the channel before it changes'],
  [EdgeKind.WriteRead]: ['reads what it wrote', 'writes what it reads'],
  [EdgeKind.ReadWrite]: ['overwrites what it read', 'reads what it overwrites'],
  [EdgeKind.WriteWrite]: ['overwrites what it wrote', 'writes what it overwrites'],
  [EdgeKind.Lock]: ['uses the same lock afterwards', 'uses the same lock before'],
  [EdgeKind.WaitGroup]: ['uses the same WaitGroup afterwards', 'uses the same WaitGroup before'],
  [EdgeKind.Bubble]: ['waits until it is blocked', 'comes to rest in the synctest bubble'],
  [EdgeKind.Count]: [
    'counts the goroutines afterwards',
    'starts or ends a goroutine before they are counted',
  ],
  [EdgeKind.AfterCount]: [
    'starts or ends a goroutine after it counted them',
    'counts the goroutines before one starts or ends',
  ],
  [EdgeKind.SendOrder]: [
    (own, other) => `sends ${own}, which must stay behind ${other}`,
    (own, other) => `sends ${own}, which must stay ahead of ${other}`,
  ],
  [EdgeKind.ReceiveOrder]: [
    (own, other) => `receives ${own}, which must stay behind ${other}`,
    (own, other) => `receives ${own}, which must stay ahead of ${other}`,
  ],
  [EdgeKind.Widening]: [
    (own) => `receives ${own}, and no schedule does that with an earlier message left out`,
    (own) => `receives ${own}, and no schedule leaves that out and receives a later message`,
  ],
};

export function explainChain(recording: Recording, steps: readonly Step[], direction: Direction): Link[] {
  return steps.map(({ action, kind }, place) => {
    if (place === 0) return { action, reason: undefined };
    const phrase = PHRASES[kind][direction === 'back' ? 0 : 1];
    if (typeof phrase === 'string') return { action, reason: phrase };
    return { action, reason: phrase(recording.keyOf(action), recording.keyOf(steps[place - 1].action)) };
  });
}

export function explainWidening(recording: Recording, impasse: Impasse, direction: Direction): Widening {
  const { channel } = impasse.log;
  const overtaken = recording.message(impasse.log, impasse.overtaken);
  const overtaker = recording.message(impasse.log, impasse.overtaker);
  const receiver = recording.journal.goroutine(overtaker.receive as number);
  const remedy = direction === 'back' ? 'undone' : 'redone';
  const obstacle = impasse.isTooLate
    ? 'The clock would have had to run backwards for that'
    : 'No schedule was found that does that';
  const explanation =
    `Goroutine ${receiver} would have received ${overtaker.key} from ${channel.name || `channel ${channel.id}`} ` +
    `with ${overtaken.key} still queued. ${obstacle}, so more is ${remedy}.`;
  return { channel, overtaken, overtaker, explanation };
}
