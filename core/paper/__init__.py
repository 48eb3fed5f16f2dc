"""The two problems of Yazar et al. (2016): green field and copper field."""
