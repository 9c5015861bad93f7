onetree_add_module(steiner)
