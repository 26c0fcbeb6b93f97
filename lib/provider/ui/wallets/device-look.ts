import { Laptop, type LucideIcon, Smartphone } from 'lucide-react'
import { deviceLabel } from '@/lib/platform/http/user-agent'
import { translator } from '@/lib/ui/i18n/catalogue'
import type { Device } from '../../device'

const DESKTOPS = ['Windows', 'macOS', 'Linux', 'Chrome OS']

export const deviceIcon = ({ platform = '' }: Device): LucideIcon => (DESKTOPS.includes(platform) ? Laptop : Smartphone)

/** The same name as in the mails and the security events. */
export async function deviceName(device: Device): Promise<string> {
  return deviceLabel(device) || (await translator('portal'))('unknownDevice')
}
