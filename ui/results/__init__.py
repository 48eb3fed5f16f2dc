"""The tab that lists the runs and shows one of them."""
