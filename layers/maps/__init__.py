"""Results as styled layers and print layouts."""
