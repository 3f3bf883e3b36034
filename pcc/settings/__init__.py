"""The settings that a link holds, in typed groups. docs/app.md lists them."""
