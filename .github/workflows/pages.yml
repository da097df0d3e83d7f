# Rebuilds the site with fresh FCC data and publishes it on GitHub Pages. If any step fails, the
# site that is already published stays up. `docs/hosting.md` says what to do in a fork.
name: Pages

on:
  schedule:
    - cron: "17 17 * * *" # after the FCC's morning files, Sunday's weekly archives among them
  push:
    branches: [main]
  workflow_dispatch:
    inputs:
      accept_smaller:
        description: Publish even if the license pack has shrunk by more than a tenth
        type: boolean
        default: false
      accept_unplaced:
        description: Publish even if more than 1% of the fixed sites have no position
        type: boolean
        default: false

permissions: {}

concurrency:
  group: pages

env:
  TERRAIN_OPTIONS: --download-terrain

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 180
    permissions:
      contents: read
      pages: read # to find the published site
    env:
      ACCEPT_SMALLER: ${{ inputs.accept_smaller }}
      ACCEPT_UNPLACED: ${{ inputs.accept_unplaced }}
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - name: Install the command
        run: pip install .
      - name: Restore what was read from the FCC's files, so that only new ones are fetched
        uses: actions/cache/restore@v5
        with:
          path: ~/.cache/midband/uls
          key: uls-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: uls-
      - name: Download the published pack, for its radials and its size
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          site=$(gh api "repos/$GITHUB_REPOSITORY/pages" --jq .html_url)
          python3 -m tooling.published_pack "$site" "$RUNNER_TEMP/licenses"
      - name: Bring the license pack up to date
        run: |
          read -ra options <<< "$TERRAIN_OPTIONS"
          if [[ $ACCEPT_SMALLER == true ]]; then
            options+=(--accept-smaller)
          elif [[ -f $RUNNER_TEMP/licenses/index.json ]]; then
            options+=(--compare "$RUNNER_TEMP/licenses")
          fi
          if [[ $ACCEPT_UNPLACED == true ]]; then
            options+=(--accept-unplaced)
          fi
          midband update --out "$RUNNER_TEMP/licenses" "${options[@]}"
      - name: Save what was read, even if the update stopped
        if: always()
        uses: actions/cache/save@v5
        with:
          path: ~/.cache/midband/uls
          key: uls-${{ github.run_id }}-${{ github.run_attempt }}
      - name: Build the site # the step above has already judged its unplaced sites
        run: >-
          python3 build.py build --licenses "$RUNNER_TEMP/licenses" --accept-unplaced
          --out "$RUNNER_TEMP/site"
      - uses: actions/upload-pages-artifact@v5
        with:
          path: ${{ runner.temp }}/site

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write # to publish
      id-token: write # to prove that this workflow made the site
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5

  # GitHub turns a schedule off after 60 days with no activity. Enabling it again restarts the count.
  keep-scheduled:
    if: github.event_name == 'schedule'
    runs-on: ubuntu-latest
    permissions:
      actions: write # to enable this workflow
    steps:
      - name: Keep the schedule on
        env:
          GH_TOKEN: ${{ github.token }}
        run: gh api --method PUT "repos/$GITHUB_REPOSITORY/actions/workflows/pages.yml/enable"
