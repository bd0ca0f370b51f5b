/**
 * Thrown by any layer that is given something that cannot work. It never reaches a test as it is:
 * `Messenger.guard` turns it into the sandbox's `MockerApiError`.
 */
export class Refusal extends Error {}
