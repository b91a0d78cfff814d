name: Pages

# GitHub lets only the default branch deploy to Pages, and no tag. A workflow that follows another runs on that branch.
on:
  workflow_run:
    workflows: [Release]
    types: [completed]
  workflow_dispatch:

permissions:
  contents: read
  id-token: write
  pages: write

concurrency: pages

jobs:
  pages:
    if: github.event_name == 'workflow_dispatch' || github.event.workflow_run.conclusion == 'success'
    runs-on: ubuntu-24.04
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - name: Take the page of the latest release
        run: gh release download --repo "$GITHUB_REPOSITORY" --pattern 'petals-*-web.zip' --output web.zip
        env:
          GH_TOKEN: ${{ github.token }}
      - run: unzip -q web.zip -d web
      - uses: actions/upload-pages-artifact@v3
        with:
          path: web
      - id: deployment
        uses: actions/deploy-pages@v4
