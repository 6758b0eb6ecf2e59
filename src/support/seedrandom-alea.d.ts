// The package's main module pulls in Node's crypto; this generator alone also runs in a browser.
declare module "seedrandom/lib/alea.js" {
  export default function alea(seed: string): () => number;
}
