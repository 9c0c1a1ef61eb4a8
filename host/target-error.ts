/** A target that cannot be loaded. The message names the cause and the cure, and is ready to show. */
export class TargetError extends Error {
  override name = 'TargetError';
}
