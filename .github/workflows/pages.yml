# Rebuilds the site with fresh FCC data and publishes it on GitHub Pages. If any step fails, the
# site that is already published stays up. `docs/hosting.md` says what to do in a fork.
name: Pages

on:
  schedule:
    - cron: "17 9 * * 1" # Mondays; the FCC rebuilds its weekly archives on Sundays
  push:
    branches: [main]
  workflow_dispatch:
    inputs:
      accept_smaller:
        description: Publish even if the license pack has shrunk by more than a tenth
        type: boolean
        default: false

permissions: {}

concurrency:
  group: pages

env:
  ARCHIVES_URL: https://data.fcc.gov/download/pub/uls/complete
  TERRAIN_OPTIONS: --download-terrain

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 180
    permissions:
      contents: read
      pages: read # to find the published site
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - name: Install the command
        run: pip install .
      - name: Download the licenses and the applications
        run: |
          for name in l_LMpriv.zip l_LMcomm.zip a_LMpriv.zip a_LMcomm.zip; do
            curl --fail --location --no-progress-meter --retry "${RETRIES:-5}" --retry-all-errors \
              --output "$RUNNER_TEMP/$name" "$ARCHIVES_URL/$name"
          done
      - name: Download the published pack, for its radials and its size
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          site=$(gh api "repos/$GITHUB_REPOSITORY/pages" --jq .html_url)
          python3 -m tooling.published_pack "$site" "$RUNNER_TEMP/licenses"
      - name: Make the license pack
        env:
          ACCEPT_SMALLER: ${{ inputs.accept_smaller }}
        run: |
          read -ra options <<< "$TERRAIN_OPTIONS"
          if [[ -f $RUNNER_TEMP/licenses/index.json && $ACCEPT_SMALLER != true ]]; then
            options+=(--compare "$RUNNER_TEMP/licenses")
          fi
          midband pack "$RUNNER_TEMP"/[la]_LM*.zip --out "$RUNNER_TEMP/licenses" "${options[@]}"
      - name: Build the site
        run: python3 build.py build --licenses "$RUNNER_TEMP/licenses" --out "$RUNNER_TEMP/site"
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
