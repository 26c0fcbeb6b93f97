/** Asks the person for the wallet PIN. Rejecting with the error `cancelled` stops the flow. */
export type AskPin = (prompt: { triesLeft: number; wasWrong: boolean }) => Promise<string>
