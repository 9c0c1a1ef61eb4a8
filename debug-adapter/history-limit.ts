import type { History } from '../core/history/history';
import { isMemoryExhausted } from '../host/memory';

/** However much memory there is, so that an endless loop does not take all of it. */
const MOST_HISTORY_BYTES = 1.5 * 2 ** 30;

/** The rest of what the process may use is for moving through the history and saving it. */
const SHARE_FOR_RECORDING = 0.8;

export function isHistoryFull(history: History): boolean {
  return history.bytes > MOST_HISTORY_BYTES || isMemoryExhausted(SHARE_FOR_RECORDING);
}
