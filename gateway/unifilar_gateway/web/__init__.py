"""The web page and the API's reference: static files, and the words that they show."""
