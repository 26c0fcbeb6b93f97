import type { ReactNode } from 'react'

const COMMENT_OR_STRING = /((?<=^ *)(?:\/\/|#) .*$|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|`[^`\n]*`)/m

function look(part: string, following = ''): string {
  if (/^[/#]/.test(part)) return 'text-white/70'
  return following.startsWith(':') ? 'text-[#a5bcff]' : 'text-gold'
}

/** Sets off strings, member names and comments, which is enough for JSON, scripts and the shell alike. */
export function colour(code: string): ReactNode[] {
  return code.split(COMMENT_OR_STRING).map((part, index, parts) =>
    index % 2 === 0 ? (
      part
    ) : (
      // biome-ignore lint/suspicious/noArrayIndexKey: a part has nothing but its place
      <span key={index} className={look(part, parts[index + 1])}>
        {part}
      </span>
    ),
  )
}
