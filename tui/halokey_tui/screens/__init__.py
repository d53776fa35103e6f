"""The screens. Each fills the window between the title bar and the key bar."""
