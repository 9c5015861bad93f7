onetree_add_module(problem)
