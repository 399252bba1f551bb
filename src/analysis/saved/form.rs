//! How a type of the model is tied to its form in the file.

use std::path::PathBuf;
use std::sync::Arc;

use glam::Vec2;

use crate::Result;

pub(super) trait Saved: Sized {
    type Form;

    fn to_form(&self) -> Self::Form;

    /// Fails only where the model's value could not even be built from a damaged form.
    fn from_form(form: Self::Form) -> Result<Self>;
}

/// Ties a struct to a form with the same fields. Every field must be listed, so a field that is
/// added to the model, or renamed in it, does not compile until the file has a place for it.
macro_rules! same_fields {
    ($model:ty => $form:ty { $($field:ident),+ $(,)? }) => {
        impl $crate::analysis::saved::form::Saved for $model {
            type Form = $form;

            fn to_form(&self) -> Self::Form {
                Self::Form { $($field: self.$field.to_form()),+ }
            }

            fn from_form(form: Self::Form) -> $crate::Result<Self> {
                Ok(Self { $($field: Saved::from_form(form.$field)?),+ })
            }
        }
    };
}

/// The same for an enum. A variant that holds a value is written `Count(count)`.
macro_rules! same_variants {
    ($model:ty => $form:ty { $($variant:ident $(($inner:ident))?),+ $(,)? }) => {
        impl $crate::analysis::saved::form::Saved for $model {
            type Form = $form;

            fn to_form(&self) -> Self::Form {
                match self {
                    $(Self::$variant $(($inner))? => Self::Form::$variant $(($inner.to_form()))?),+
                }
            }

            fn from_form(form: Self::Form) -> $crate::Result<Self> {
                type Form = $form;
                Ok(match form {
                    $(Form::$variant $(($inner))? => {
                        Self::$variant $((Saved::from_form($inner)?))?
                    })+
                })
            }
        }
    };
}

pub(super) use {same_fields, same_variants};

macro_rules! saved_as_they_are {
    ($($plain:ty),+) => {$(
        impl Saved for $plain {
            type Form = Self;

            fn to_form(&self) -> Self {
                self.clone()
            }

            fn from_form(form: Self) -> Result<Self> {
                Ok(form)
            }
        }
    )+};
}

saved_as_they_are!(bool, u8, u32, u64, usize, f32, f64, String, [u32; 2], [String; 2]);

impl Saved for Vec2 {
    type Form = [f32; 2];

    fn to_form(&self) -> Self::Form {
        self.to_array()
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        Ok(form.into())
    }
}

/// A path only says where something came from, so one that is not Unicode may lose a letter.
impl Saved for PathBuf {
    type Form = String;

    fn to_form(&self) -> String {
        self.to_string_lossy().into_owned()
    }

    fn from_form(form: String) -> Result<Self> {
        Ok(form.into())
    }
}

impl<T: Saved> Saved for Option<T> {
    type Form = Option<T::Form>;

    fn to_form(&self) -> Self::Form {
        self.as_ref().map(T::to_form)
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        form.map(T::from_form).transpose()
    }
}

impl<T: Saved> Saved for Vec<T> {
    type Form = Vec<T::Form>;

    fn to_form(&self) -> Self::Form {
        self.iter().map(T::to_form).collect()
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        form.into_iter().map(T::from_form).collect()
    }
}

impl<T: Saved> Saved for Arc<T> {
    type Form = T::Form;

    fn to_form(&self) -> Self::Form {
        T::to_form(self)
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        T::from_form(form).map(Arc::new)
    }
}
