/** Options for fast-check. FUZZ_SEED picks another seed, and FUZZ_SCALE multiplies the runs. */
export function seeded(runs: number) {
  return {
    seed: Number(process.env['FUZZ_SEED'] ?? 1),
    numRuns: runs * Number(process.env['FUZZ_SCALE'] ?? 1),
  }
}
