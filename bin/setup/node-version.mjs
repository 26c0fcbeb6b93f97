/** @returns {void} */
export function checkNodeVersion() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number)
  if (major > 20 || (major === 20 && minor >= 19)) return
  console.error(`Tessera needs Node.js 20.19 or later; this is ${process.versions.node}. Get it at https://nodejs.org.`)
  process.exit(1)
}
