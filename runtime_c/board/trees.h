/* Pieces in the order of their keys. Adding, removing and finding one take logarithmic time. */
#ifndef FT_BOARD_TREES_H
#define FT_BOARD_TREES_H

/* fragment: tree_node */
/* A place in a search tree. Lower keys are to its left, and higher ones to its right. */
typedef struct tree_node {
    struct tree_node *left, *right;
    struct Piece *piece;
    long long key;
    int size; /* of the tree from here down */
} tree_node;

/* fragment: tree_size */
int tree_size(const tree_node *tree);

/* fragment: tree_with */
tree_node *tree_with(tree_node *tree, tree_node *node);

/* fragment: tree_without */
tree_node *tree_without(tree_node *tree, const tree_node *node);

/* fragment: tree_item */
tree_node *tree_item(tree_node *tree, int i);

/* fragment: tree_after */
tree_node *tree_after(tree_node *tree, long long key);

#endif
