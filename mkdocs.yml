# For scripts/site, which gathers the pages.
site_name: onetree
docs_dir: build/site-pages
site_dir: build/site
use_directory_urls: false
theme:
  name: mkdocs
  # That would be loaded from another host.
  highlightjs: false
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
nav:
  - README.md
  - docs/install.md
  - For planners:
      - docs/tutorial.md
      - docs/heat.md
      - docs/fibre.md
      - docs/qgis.md
      - docs/report.md
      - docs/routes.md
      - docs/sizing.md
      - docs/projects.md
      - docs/profit.md
      - docs/cabinets.md
      - docs/glossary.md
      - examples/catalogues/README.md
  - Reference:
      - docs/cli.md
      - docs/python.md
      - docs/layers.md
      - docs/formats.md
      - docs/expressions.md
      - reference/README.md
  - For researchers:
      - docs/method.md
      - docs/certificate.md
      - docs/paper.md
      - src/paper/README.md
      - docs/steps.md
      - docs/open-questions.md
      - docs/proofs.md
      - docs/steiner.md
      - docs/performance.md
  - CONTRIBUTING.md
