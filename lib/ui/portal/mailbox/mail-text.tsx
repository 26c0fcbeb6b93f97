import type { ReactNode } from 'react'

/** Text stays text. Only an address under this portal becomes a link. */
export function MailText({ text, portal }: { text: string; portal: string }): ReactNode {
  const isOwn = (part: string): boolean => part === portal || part.startsWith(`${portal}/`)
  return (
    <p className="text-[0.9375rem] whitespace-pre-line wrap-anywhere">
      {[...text.matchAll(/\S+|\s+/g)].map(({ 0: part, index }) =>
        isOwn(part) ? (
          <a key={index} href={part} className="link">
            {part}
          </a>
        ) : (
          part
        ),
      )}
    </p>
  )
}
