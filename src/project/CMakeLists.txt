onetree_add_module(project)
