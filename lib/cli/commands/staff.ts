import { parseArgs } from 'node:util'
import { emailSchema, STAFF_ROLES } from '@/lib/accounts/account'
import { inviteStaff, listStaff, removeStaff } from '@/lib/accounts/staff/manage-staff'
import { type Command, UsageError } from '../command'
import { withInstallation } from '../installation'
import { progress } from '../progress'

export const staff: Command = {
  usage: [
    `tessera staff add EMAIL [--role ${STAFF_ROLES.join('|')}]`,
    'tessera staff list',
    'tessera staff remove EMAIL',
  ].join('\n'),

  async run(args) {
    const { values, positionals } = parseArgs({
      args,
      allowPositionals: true,
      options: { role: { type: 'string', default: 'admin' } },
    })
    const [action, address, ...rest] = positionals
    if (action === 'list' && !address) await list()
    else if (action === 'add' && address && rest.length === 0) await add(emailOf(address), values.role)
    else if (action === 'remove' && address && rest.length === 0) await remove(emailOf(address))
    else throw new UsageError(`Usage:\n${staff.usage}`)
  },
}

function emailOf(address: string): string {
  const email = emailSchema.safeParse(address).data
  if (!email) throw new UsageError(`"${address}" is not an e-mail address.`)
  return email
}

async function add(email: string, roleName: string): Promise<void> {
  const role = STAFF_ROLES.find((known) => known === roleName)
  if (!role) throw new UsageError(`--role must be ${STAFF_ROLES.join(' or ')}.`)
  const link = await withInstallation(() => inviteStaff(email, role, new Date()))
  if (!link) throw new UsageError(`${email} is a person's account. Staff need an address of their own.`)
  progress(`Give this link to ${email}. It enrols them as ${role}, once, within a day.`)
  console.log(link)
}

async function remove(email: string): Promise<void> {
  if (!(await withInstallation(() => removeStaff(email)))) throw new UsageError(`${email} is not staff.`)
  console.log(JSON.stringify({ email, role: 'person' }, null, 2))
}

async function list(): Promise<void> {
  const accounts = await withInstallation(listStaff)
  console.log(
    JSON.stringify(
      accounts.map(({ email, role, enrolledAt }) => ({ email, role, enrolled_at: enrolledAt })),
      null,
      2,
    ),
  )
}
