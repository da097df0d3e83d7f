# The manual, which `build.py build` puts in the site's manual/ folder.
site_name: Midband manual
strict: true
use_directory_urls: false
theme:
  name: null
  custom_dir: tooling/manual_theme
hooks:
  - tooling/manual.py
plugins:
  - search
  - midband:
      site: url:../
validation:
  anchors: warn
  omitted_files: warn
nav:
  - Contents: index.md
  - licensees.md
  - glossary.md
  - systems.md
  - filing.md
  - licenses.md
  - tables.md
  - terrain.md
  - longley-rice.md
  - method.md
  - trust.md
  - trainers.md
  - embedding.md
  - command.md
  - study-format.md
  - hosting.md
  - architecture.md
  - performance.md
