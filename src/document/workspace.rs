//! All the open documents.

use std::path::Path;

use super::{Bundle, Document, DocumentId, Source};

/// Never empty: the bundled collections are always open.
#[derive(Debug)]
pub struct Workspace {
    documents: Vec<Document>,
    active: usize,
}

impl Default for Workspace {
    fn default() -> Self {
        let open = |bundle: Bundle| Document::new(bundle.collection(), Source::Bundled(bundle));
        Self { documents: Bundle::ALL.map(open).into(), active: 0 }
    }
}

impl Workspace {
    pub fn documents(&self) -> &[Document] {
        &self.documents
    }

    pub fn active(&self) -> &Document {
        &self.documents[self.active]
    }

    pub fn active_mut(&mut self) -> &mut Document {
        &mut self.documents[self.active]
    }

    pub fn document(&self, id: DocumentId) -> Option<&Document> {
        self.documents.iter().find(|document| document.id() == id)
    }

    pub fn document_mut(&mut self, id: DocumentId) -> Option<&mut Document> {
        self.documents.iter_mut().find(|document| document.id() == id)
    }

    pub fn with_path(&self, path: &Path) -> Option<DocumentId> {
        self.documents.iter().find(|d| d.source.path() == Some(path)).map(Document::id)
    }

    /// Makes the document the active one.
    pub fn add(&mut self, mut document: Document) -> DocumentId {
        let untitled = self.documents.iter().filter(|other| other.source == Source::Untitled);
        document.number = untitled.map(|other| other.number + 1).max().unwrap_or(1);
        self.active = self.documents.len();
        self.documents.push(document);
        self.active().id()
    }

    pub fn activate(&mut self, id: DocumentId) {
        self.active = self.documents.iter().position(|d| d.id() == id).unwrap_or(self.active);
    }

    /// Drops a document, saved or not.
    pub fn close(&mut self, id: DocumentId) {
        let active = self.active().id();
        self.documents.retain(|document| document.id() != id || document.is_read_only());
        self.active = self.active.min(self.documents.len() - 1);
        self.activate(active);
    }
}
