//! Files without a file system. A picked file can be read under its name, a written one is downloaded, and those in
//! the data folder are kept in the browser's storage.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use wasm_bindgen::JsValue;

use super::page;

/// No picked file has a slash in its name.
const DATA_FOLDER: &str = "petals/data";

thread_local! {
    static PICKED: RefCell<BTreeMap<PathBuf, Rc<[u8]>>> = const { RefCell::new(BTreeMap::new()) };
}

/// Takes in one of JavaScript's `File`s, and returns the path that it can be read under.
pub(super) async fn take_in(name: &Path, file: &JsValue) -> Result<PathBuf, String> {
    let bytes = page::read_file(file).await;
    let bytes = bytes.map_err(|error| format!("{}: {}", name.display(), page::failure(error)))?;
    PICKED.with_borrow_mut(|picked| picked.insert(name.to_owned(), bytes.to_vec().into()));
    Ok(name.to_owned())
}

pub fn data_folder() -> PathBuf {
    PathBuf::from(DATA_FOLDER)
}

fn contents(path: &Path) -> Option<Rc<[u8]>> {
    if path.starts_with(DATA_FOLDER) {
        return page::stored(&path.to_string_lossy()).map(|text| text.into_bytes().into());
    }
    PICKED.with_borrow(|picked| picked.get(path).cloned())
}

pub fn is_file(path: &Path) -> bool {
    contents(path).is_some()
}

pub fn open(path: &Path) -> io::Result<impl Read + use<>> {
    contents(path).map(Cursor::new).ok_or_else(|| io::ErrorKind::NotFound.into())
}

pub fn list(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let stored = page::stored_names().into_iter().map(PathBuf::from);
    Ok(stored.filter(|path| path.parent() == Some(folder)).collect())
}

pub fn remove(path: &Path) -> io::Result<()> {
    page::remove_stored(&path.to_string_lossy()).map_err(page::failure)
}

pub fn rename(from: &Path, to: &Path) -> io::Result<()> {
    let contents = contents(from).ok_or(io::ErrorKind::NotFound)?;
    replace(to, &contents)?;
    remove(from)
}

pub fn is_writing_certain() -> bool {
    page::may_download() == Some(true)
}

pub fn create_folder(_: &Path) -> io::Result<()> {
    Ok(())
}

pub fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let name = path.to_string_lossy();
    if path.starts_with(DATA_FOLDER) {
        let text = str::from_utf8(contents).map_err(io::Error::other)?;
        return page::store(&name, text).map_err(page::failure);
    }
    if page::may_download() == Some(false) {
        return Err(io::Error::other("the page round Petals forbids downloads; open Petals in a tab of its own"));
    }
    page::download(&name, contents).map_err(page::failure)
}
