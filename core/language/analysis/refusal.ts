/** A request that cannot be met, with the reason in the user's words. */
export class EditRefusal extends Error {}
