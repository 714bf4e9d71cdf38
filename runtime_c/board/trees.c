#include "trees.h"

#include <stddef.h>

/* fragment: tree_size (inline) */
int tree_size(const tree_node *tree) {
    return tree == NULL ? 0 : tree->size;
}

/* fragment: tree_join tree_priority tree_resized */
/* The tree is a treap: a node stands above those whose scrambled keys are lower. That gives it the
 * shape of one built in random order, which is shallow. */
static unsigned long long tree_priority(const tree_node *node) {
    unsigned long long bits = (unsigned long long)node->key * 0x9E3779B97F4A7C15ULL;
    return (bits ^ bits >> 32) * 0xBF58476D1CE4E5B9ULL;
}

static tree_node *tree_resized(tree_node *tree) {
    tree->size = tree_size(tree->left) + 1 + tree_size(tree->right);
    return tree;
}

/* One tree from two, where all the keys of the first are lower. */
static tree_node *tree_join(tree_node *low, tree_node *high) {
    if (low == NULL || high == NULL) {
        return low == NULL ? high : low;
    }
    if (tree_priority(low) > tree_priority(high)) {
        low->right = tree_join(low->right, high);
        return tree_resized(low);
    }
    high->left = tree_join(low, high->left);
    return tree_resized(high);
}

/* fragment: tree_with tree_split */
/* Two trees from one: the keys below this key, and the others. */
static void tree_split(tree_node *tree, long long key, tree_node **low, tree_node **high) {
    if (tree == NULL) {
        *low = *high = NULL;
    } else if (tree->key < key) {
        tree_split(tree->right, key, &tree->right, high);
        *low = tree_resized(tree);
    } else {
        tree_split(tree->left, key, low, &tree->left);
        *high = tree_resized(tree);
    }
}

/* Adds a node that has a piece and a new key, and gives the new top of the tree. */
tree_node *tree_with(tree_node *tree, tree_node *node) {
    tree_node *low, *high;
    tree_split(tree, node->key, &low, &high);
    node->left = node->right = NULL;
    return tree_join(tree_join(low, tree_resized(node)), high);
}

/* fragment: tree_without */
/* Removes one of the tree's nodes, and gives its new top. */
tree_node *tree_without(tree_node *tree, const tree_node *node) {
    if (tree == node) {
        return tree_join(tree->left, tree->right);
    }
    tree_node **side = node->key < tree->key ? &tree->left : &tree->right;
    *side = tree_without(*side, node);
    return tree_resized(tree);
}

/* fragment: tree_item */
/* The node that has i others before it. There must be one. */
tree_node *tree_item(tree_node *tree, int i) {
    while (i != tree_size(tree->left)) {
        if (i < tree_size(tree->left)) {
            tree = tree->left;
        } else {
            i -= tree_size(tree->left) + 1;
            tree = tree->right;
        }
    }
    return tree;
}

/* fragment: tree_after */
/* The first node with a higher key, or NULL. */
tree_node *tree_after(tree_node *tree, long long key) {
    tree_node *found = NULL;
    while (tree != NULL) {
        if (tree->key > key) {
            found = tree;
            tree = tree->left;
        } else {
            tree = tree->right;
        }
    }
    return found;
}
