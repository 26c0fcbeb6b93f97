import { type Context, createContext, use } from 'react'

type FieldProblem = { field: string; text: string } | undefined

export const FieldProblemContext: Context<FieldProblem> = createContext<FieldProblem>(undefined)

export function useFieldError(name: string): string | undefined {
  const problem = use(FieldProblemContext)
  return problem?.field === name ? problem.text : undefined
}

/** Closes the dialog that a form is in, if it is in one. */
export const CloseDialogContext: Context<(() => void) | undefined> = createContext<(() => void) | undefined>(undefined)
