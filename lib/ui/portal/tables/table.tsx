import type { ReactNode } from 'react'

export type Column<Row> = { label: string; cell(row: Row): ReactNode }

type Props<Row> = { caption: string; columns: Column<Row>[]; rows: Row[]; empty: string }

/** On a narrow screen each row becomes a block headed by its first value, with the column's name beside the others. */
export function Table<Row extends { id: string }>({ caption, columns, rows, empty }: Props<Row>): ReactNode {
  if (rows.length === 0) return <p className="panel px-5 py-12 text-center text-muted">{empty}</p>
  return (
    <div className="panel overflow-hidden">
      <table className="w-full text-left text-[0.9375rem] max-lg:block">
        <caption className="sr-only">{caption}</caption>
        <thead className="border-b border-line bg-sunken/50 max-lg:hidden">
          <tr>
            {columns.map(({ label }) => (
              <th key={label} scope="col" className="eyebrow px-4 py-3 first:pl-5">
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y divide-line max-lg:block">
          {rows.map((row) => (
            <tr key={row.id} className="align-baseline hover:bg-ground/60 max-lg:block max-lg:py-3">
              {columns.map(({ label, cell }) => (
                <td
                  key={label}
                  data-label={label}
                  className="px-4 py-1 before:text-sm before:text-muted max-lg:grid max-lg:grid-cols-[6rem_1fr] max-lg:items-baseline max-lg:gap-3 max-lg:before:content-[attr(data-label)] max-lg:has-[>:empty]:hidden max-lg:first:block max-lg:first:text-base max-lg:first:before:hidden lg:py-3 lg:first:pl-5"
                >
                  <div className="min-w-0">{cell(row)}</div>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}
