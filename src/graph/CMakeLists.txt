onetree_add_module(graph)
