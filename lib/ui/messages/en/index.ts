import common from './common.json'
import credentials from './credentials.json'
import developer from './developer.json'
import erasure from './erasure.json'
import hosted from './hosted.json'
import inspect from './inspect.json'
import issuer from './issuer.json'
import portal from './portal.json'
import problems from './problems.json'
import pseudonyms from './pseudonyms.json'
import registry from './registry.json'
import rights from './rights.json'
import shop from './shop.json'
import staff from './staff.json'
import start from './start.json'
import wallet from './wallet.json'
import workbench from './workbench.json'

/** One file per area. A new area is added here, and its keys are typed from then on. */
export const en = {
  common,
  credentials,
  developer,
  erasure,
  hosted,
  inspect,
  issuer,
  portal,
  problems,
  pseudonyms,
  registry,
  rights,
  shop,
  staff,
  start,
  wallet,
  workbench,
}
