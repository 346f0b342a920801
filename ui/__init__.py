"""The desktop: the menu, its dialogs and the sample. Scripts never load it."""
