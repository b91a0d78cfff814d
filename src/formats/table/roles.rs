//! What a column holds, judged by its header in English, Portuguese or Spanish.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Name,
    X,
    Y,
    Latitude,
    Longitude,
    Demand,
    Pickup,
    Earliest,
    Latest,
    /// Both ends in one cell, such as 08:00-12:00.
    Window,
    Service,
    Capacity,
}

impl Role {
    pub const ALL: [Self; 12] = [
        Self::Name,
        Self::X,
        Self::Y,
        Self::Latitude,
        Self::Longitude,
        Self::Demand,
        Self::Pickup,
        Self::Earliest,
        Self::Latest,
        Self::Window,
        Self::Service,
        Self::Capacity,
    ];

    /// As `--column` takes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Name => "name",
            Self::X => "x",
            Self::Y => "y",
            Self::Latitude => "latitude",
            Self::Longitude => "longitude",
            Self::Demand => "demand",
            Self::Pickup => "pickup",
            Self::Earliest => "earliest",
            Self::Latest => "latest",
            Self::Window => "window",
            Self::Service => "service",
            Self::Capacity => "capacity",
        }
    }

    pub(super) fn is_angle(self) -> bool {
        matches!(self, Self::Latitude | Self::Longitude)
    }

    pub(super) fn is_coordinate(self) -> bool {
        self.is_angle() || matches!(self, Self::X | Self::Y)
    }

    pub(super) fn is_time(self) -> bool {
        matches!(self, Self::Earliest | Self::Latest | Self::Window | Self::Service)
    }

    pub(super) fn of(header: &str) -> Option<Self> {
        let words = words(header);
        VOCABULARY.into_iter().find(|(_, vocabulary)| mentions(&words, vocabulary)).map(|(role, _)| role)
    }
}

/// The first match wins, so "delivery latitude" is a latitude and "pickup demand" a pickup.
const VOCABULARY: [(Role, &str); 13] = [
    (Role::Latitude, "lat latitude latitud"),
    (Role::Longitude, "lon lng long longitude longitud"),
    (Role::X, "x xcoord xcord xcoor xcoordinate coordx xpos posx easting abscissa abscisa"),
    (Role::Y, "y ycoord ycord ycoor ycoordinate coordy ypos posy northing ordenada"),
    (Role::Name, "name nome nombre id address endereco direccion"),
    (
        Role::Earliest,
        "earliest early ready readytime open opens opening start starttime twstart twopen begin from inicio inicial \
         abertura abre apertura desde",
    ),
    (
        Role::Latest,
        "latest late due duedate duetime deadline close closes closing end endtime twend twclose until fim final \
         fechamento fecho prazo cierre cierra fin hasta",
    ),
    (Role::Window, "window windows timewindow tw janela ventana horario"),
    (
        Role::Service,
        "service servicetime duration unloading servico atendimento duracao descarga servicio atencion duracion",
    ),
    (Role::Capacity, "capacity capacidade capacidad"),
    (Role::Pickup, "pickup pickups pick collection returns coleta coletas recolha recogida recoleccion"),
    (
        Role::Demand,
        "demand demands delivery deliveries quantity qty load weight volume amount demanda demandas procura entrega \
         entregas quantidade qtd qtde carga peso cantidad volumen",
    ),
    (
        Role::Name,
        "customer cust custno client node no number index label location place site stop store city \
         destination cliente local lugar ponto punto nodo loja tienda cidade ciudad destino codigo",
    ),
];

const UNMODELLED: [(&str, &str); 4] = [
    ("prize prizes profit reward premio lucro beneficio", "prizes"),
    ("compartment compartimento", "compartments"),
    ("backhaul", "backhauls"),
    ("pickupindex deliveryindex pickupid deliveryid pair sibling", "paired requests"),
];

/// The feature that a header stands for, if it is one that Petals doesn't model.
pub(super) fn unmodelled(header: &str) -> Option<&'static str> {
    let words = words(header);
    UNMODELLED.into_iter().find(|(vocabulary, _)| mentions(&words, vocabulary)).map(|(_, feature)| feature)
}

/// Whether one of `words`, or all of them run together, is in a list separated by spaces.
pub(super) fn mentions(words: &[String], vocabulary: &str) -> bool {
    let joined = words.concat();
    vocabulary.split(' ').any(|known| known == joined || words.iter().any(|word| word == known))
}

/// The first words of a label, in lower case and without accents. `ReadyTime` and `demand2` are two each.
pub(super) fn words(label: &str) -> Vec<String> {
    let (mut spaced, mut previous) = (String::new(), ' ');
    for c in label.chars().take(100).filter(|c| !('\u{300}'..='\u{36f}').contains(c)) {
        if previous.is_lowercase() && c.is_uppercase() || previous.is_numeric() != c.is_numeric() {
            spaced.push(' ');
        }
        spaced.extend(c.to_lowercase().map(unaccented));
        previous = c;
    }
    spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

fn unaccented(c: char) -> char {
    match c {
        'à'..='å' => 'a',
        'ç' => 'c',
        'è'..='ë' => 'e',
        'ì'..='ï' => 'i',
        'ñ' => 'n',
        'ò'..='ö' => 'o',
        'ù'..='ü' => 'u',
        _ => c,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headers_are_known_in_three_languages_and_any_style() {
        for (role, headers) in [
            (Role::X, ["XCOORD.", "x_coord", "Coordenada X"]),
            (Role::Latitude, ["LAT", "Latitud", "delivery_latitude"]),
            (Role::Demand, ["Demand (kg)", "Quantidade", "cantidad"]),
            (Role::Pickup, ["Pick-up", "pickup demand", "Recolección"]),
            (Role::Earliest, ["ReadyTime", "Início da janela", "hora_apertura"]),
            (Role::Service, ["SERVICE_TIME", "Tempo de serviço", "Duración"]),
            (Role::Name, ["CUST NO.", "Cliente", "delivery id"]),
        ] {
            assert_eq!(headers.map(Role::of), [Some(role); 3], "{headers:?}");
        }
        assert_eq!(Role::of("Telephone"), None);
    }
}
