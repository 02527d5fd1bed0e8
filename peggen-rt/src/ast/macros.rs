//! Implements [`AstNode`](crate::AstNode) in a generated `ast` module, which has `Kind`,
//! `Language` and `Node` in scope.

/// `ast_node!(Type = Kind)` is for a struct, and `ast_node!(Type { Variants })` for an enum whose
/// variants are named as their kinds. `ast_node!(Type = Kind { Variants })` is for an enum of the
/// children of a node.
#[doc(hidden)]
#[macro_export]
macro_rules! __ast_node {
    ($name:ident = $kind:ident) => {
        impl<'a> $crate::AstNode<'a> for $name<'a> {
            type Language = Language;

            #[inline]
            fn can_cast(kind: Kind) -> bool {
                ::core::matches!(kind, Kind::$kind)
            }

            #[inline]
            fn cast(node: Node<'a>) -> Option<Self> {
                match node.kind() {
                    Kind::$kind if !node.is_missing() => Option::Some(Self(node)),
                    _ => Option::None,
                }
            }

            #[inline]
            fn syntax(self) -> Node<'a> {
                self.0
            }
        }
    };
    ($name:ident { $($variant:ident),* $(,)? }) => {
        impl<'a> $crate::AstNode<'a> for $name<'a> {
            type Language = Language;

            #[inline]
            fn can_cast(kind: Kind) -> bool {
                match kind {
                    $(Kind::$variant => true,)*
                    _ => false,
                }
            }

            #[inline]
            fn cast(node: Node<'a>) -> Option<Self> {
                $crate::__ast_node!(@variant node: $($variant)*)
            }

            #[inline]
            fn syntax(self) -> Node<'a> {
                match self {
                    $(Self::$variant(inner) => $crate::AstNode::syntax(inner),)*
                }
            }
        }
    };
    ($name:ident = $kind:ident { $($variant:ident),* $(,)? }) => {
        impl<'a> $crate::AstNode<'a> for $name<'a> {
            type Language = Language;

            #[inline]
            fn can_cast(kind: Kind) -> bool {
                ::core::matches!(kind, Kind::$kind)
            }

            #[inline]
            fn cast(node: Node<'a>) -> Option<Self> {
                let Kind::$kind = node.kind() else { return Option::None };
                for child in node.children_without_trivia() {
                    let variant = $crate::__ast_node!(@variant child: $($variant)*);
                    if variant.is_some() {
                        return variant;
                    }
                }
                Option::None
            }

            #[inline]
            fn syntax(self) -> Node<'a> {
                let child = match self {
                    $(Self::$variant(inner) => $crate::AstNode::syntax(inner),)*
                };
                child.parent().filter(|node| Self::can_cast(node.kind())).unwrap_or(child)
            }
        }
    };
    (@variant $node:ident: $($variant:ident)*) => {
        match $node.kind() {
            $(Kind::$variant => match $crate::AstNode::cast($node) {
                Option::Some(inner) => Option::Some(Self::$variant(inner)),
                Option::None => Option::None,
            },)*
            _ => Option::None,
        }
    };
}
