title: Ski rental with distributional predictions
author: The skirent contributors
copyright: "2026"

only_build_toc_files: true
exclude_patterns: [".*", "**/.*", _build, dist, notebooks]

# `skirent build` runs the chapters with papermill first. A plain `jupyter-book build .` shows
# their stored outputs.
execute:
  execute_notebooks: "off"

parse:
  myst_enable_extensions: [amsmath, colon_fence, deflist, dollarmath, substitution]

html:
  extra_footer: >-
    <p>An independent companion to the paper by Cui and Dinitz. MIT licence.</p>

sphinx:
  recursive_update: true
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - sphinx.ext.viewcode
    - sphinx-mathjax-offline
    - sphinx_proof
    - skirent.publish.theme
  config:
    language: en
    html_static_path: [book/_static]
    html_css_files: [book.css]
    html_js_files: [[tables.js, {defer: defer}]]
    html_favicon: book/_static/favicon.svg
    html_show_copyright: false
    html_domain_indices: false  # the general index lists the theorem boxes
    html_context:
      default_mode: auto
    html_theme_options:
      navbar_persistent: []  # or the phone menu does not open, and there are two search bars
      use_fullscreen_button: false
      toc_title: On this page
    myst_dmath_allow_digits: false  # "$1 a day, or $10" is not mathematics
    myst_heading_anchors: 3
    nb_render_markdown_format: myst
    proof_title_format: "%t"
    autodoc_member_order: bysource
    autodoc_typehints: none
    napoleon_use_rtype: false
    napoleon_use_param: false
    napoleon_use_ivar: true
    # Docstrings name types in words, and types of other packages, whose manuals are online.
    nitpick_ignore_regex: [["py:(class|exc)", ".*"]]
    default_role: literal
