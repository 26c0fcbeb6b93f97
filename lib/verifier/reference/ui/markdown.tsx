import { lexer, type MarkedToken, type Token, type Tokens } from 'marked'
import { Children, type ReactNode } from 'react'
import { CodeBlock } from '@/lib/ui/portal/code/code-block'
import { InlineCode } from '@/lib/ui/portal/code/inline-code'

const LANGUAGES: Record<string, string> = { sh: 'Shell', js: 'JavaScript', json: 'JSON' }

/** Our own texts, drawn as elements. Whatever is not known here, HTML above all, stays text. */
export function Markdown({ text = '' }: { text: string | undefined }): ReactNode {
  return draw(lexer(text))
}

const draw = (tokens: Token[]): ReactNode => Children.toArray((tokens as MarkedToken[]).map(drawOne))

function drawOne(token: MarkedToken): ReactNode {
  switch (token.type) {
    case 'space':
      return null
    case 'heading':
      return token.depth === 1 ? (
        <h1 className="title md:text-[2.375rem]">{draw(token.tokens)}</h1>
      ) : (
        <h2 className="title pt-6 text-2xl">{draw(token.tokens)}</h2>
      )
    case 'paragraph':
      return <p>{draw(token.tokens)}</p>
    case 'list': {
      const items = draw(token.items)
      return token.ordered ? (
        <ol className="list-decimal space-y-2 pl-6">{items}</ol>
      ) : (
        <ul className="list-disc space-y-2 pl-6">{items}</ul>
      )
    }
    case 'list_item':
      return <li>{draw(token.tokens)}</li>
    case 'table':
      return drawTable(token)
    case 'code':
      return <CodeBlock title={LANGUAGES[token.lang ?? ''] ?? token.lang ?? ''} code={token.text} />
    case 'codespan':
      return <InlineCode>{token.text}</InlineCode>
    case 'strong':
      return <strong>{draw(token.tokens)}</strong>
    case 'em':
      return <em>{draw(token.tokens)}</em>
    case 'link':
      return (
        <a href={/^(https?:|[/#])/.test(token.href) ? token.href : undefined} className="link">
          {draw(token.tokens)}
        </a>
      )
    case 'text':
      return token.tokens ? draw(token.tokens) : token.text
    case 'escape':
      return token.text
    default:
      return token.raw
  }
}

function drawTable({ header, rows }: Tokens.Table): ReactNode {
  return (
    <div className="panel overflow-hidden">
      <table className="w-full text-left text-[0.9375rem] [&_:is(td,th)]:px-3 [&_:is(td,th)]:py-2.5">
        <thead className="bg-sunken/50">
          <tr>
            {header.map(({ text, tokens }) => (
              <th key={text} scope="col" className="eyebrow">
                {draw(tokens)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells) => (
            <tr key={cells[0]?.text} className="border-t border-line align-baseline">
              {cells.map(({ text, tokens }) => (
                <td key={text}>{draw(tokens)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}
