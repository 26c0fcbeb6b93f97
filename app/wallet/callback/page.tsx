// Reached only in a browser without the service worker, which otherwise answers this address itself.
export { default } from '../page'
