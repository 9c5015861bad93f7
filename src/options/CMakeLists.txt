onetree_add_module(options)
