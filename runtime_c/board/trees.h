/* Pieces in the order of their keys. Adding, removing and finding one take logarithmic time. */
#ifndef FT_BOARD_TREES_H
#define FT_BOARD_TREES_H

/* piece: tree_node */
/* A place in a search tree. Lower keys are to its left, and higher ones to its right. */
typedef struct tree_node {
    struct tree_node *left, *right;
    struct Piece *piece;
    long long key;
    int size; /* of the tree from here down */
} tree_node;

/* piece: tree_size */
int tree_size(const tree_node *tree);

/* piece: tree_with */
tree_node *tree_with(tree_node *tree, tree_node *node);

/* piece: tree_without */
tree_node *tree_without(tree_node *tree, const tree_node *node);

/* piece: tree_item */
tree_node *tree_item(tree_node *tree, int i);

/* piece: tree_after */
tree_node *tree_after(tree_node *tree, long long key);

#endif
