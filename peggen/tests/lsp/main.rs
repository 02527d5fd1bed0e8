//! Drives `peggen lsp` over its standard input and output, as an editor does.

mod editor;
mod features;
mod session;
mod sync;
