throw new Error('The real db-errors module ran.');

export class NotFound extends Error {}
export function explainError() {}
