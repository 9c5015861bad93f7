onetree_add_module(demand)
