onetree_add_module(bounds)
