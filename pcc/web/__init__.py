"""The JavaScript and styles that every page, notebook and saved file shares."""
