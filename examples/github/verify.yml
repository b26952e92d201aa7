# Rechecks a paper's certificates on every push. Copy it to .github/workflows/, and set the repository
# variables GORDAN_URL, the git URL of gordan, and GORDAN_REV, the full hash of the commit that you trust.
name: certificates
on: [push, pull_request]
permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-24.04
    env:
      GORDAN_URL: ${{ vars.GORDAN_URL }}
      GORDAN_REV: ${{ vars.GORDAN_REV }}
    steps:
      - uses: actions/checkout@v4

      - name: Install the build tools
        run: |
          sudo apt-get update
          sudo apt-get install -y m4 clang
          rustup toolchain install stable --profile minimal

      # FLINT picks its assembly code for the processor that builds it, and runners differ.
      - name: Identify the processor
        id: processor
        run: echo "id=$(grep -m1 '^flags' /proc/cpuinfo | sha256sum | cut -c1-16)" >> "$GITHUB_OUTPUT"

      - name: Cache FLINT, GMP and MPFR
        uses: actions/cache@v4
        with:
          path: |
            ~/.cache/flint-sys
            ~/.cache/gmp-mpfr-sys
          key: flint-ubuntu-24.04-${{ steps.processor.outputs.id }}-${{ vars.GORDAN_REV }}
          restore-keys: flint-ubuntu-24.04-${{ steps.processor.outputs.id }}-

      - name: Install the verifier
        env:
          CC: gcc -O2
          CARGO_PROFILE_RELEASE_OVERFLOW_CHECKS: "true"
        run: cargo +stable install --locked --git "$GORDAN_URL" --rev "$GORDAN_REV" gordan-verify

      - name: Verify the bundle
        run: gordan-verify bundle

      - name: Pin the theorem that the paper states
        run: >
          gordan-verify bundle/S6+S4.gcert --expect-space S6+S4 --expect-algebra covariants
          --expect-count 194 --expect-verdict minimal-basis
