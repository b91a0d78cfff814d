//! What a column holds, judged by its header in English, Portuguese, Spanish or Chinese.

use strum::VariantArray;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, VariantArray)]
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
    /// The headers for the two halves of a position whose order is not known: as a program listed them, and as a person
    /// typed them, who puts the latitude first.
    pub(super) const UNORDERED_AXES: [&str; 2] = ["first (x)", "second (y)"];
    pub(super) const TYPED_AXES: [&str; 2] = ["left (x)", "right (y)"];

    pub fn names() -> Vec<&'static str> {
        Self::VARIANTS.iter().map(|variant| variant.name()).collect()
    }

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

    pub(super) fn is_load(self) -> bool {
        matches!(self, Self::Demand | Self::Pickup)
    }

    /// Whether a header could stand above both coordinates at once.
    pub(super) fn names_a_position(header: &str) -> bool {
        mentions(&words(header), POSITIONS)
    }

    pub(super) fn of(header: &str) -> Option<Self> {
        if !header.contains(char::is_alphabetic) {
            return None;
        }
        let words = words(header);
        if mentions(&words, DISTANCES) {
            return None;
        }
        let named = VOCABULARY.into_iter().find(|(_, vocabulary)| mentions(&words, vocabulary)).map(|(role, _)| role);
        match named {
            Some(role) if role.is_coordinate() => Some(role),
            _ if let Some(end) = end_of_window(&words) => Some(end),
            // A "delivery time" is no delivery, and a "stop time" no name.
            Some(role) if (role.is_load() || role == Self::Name) && mentions(&words, TIMES) => None,
            // Nor is a "delivery fee" a delivery, or a "service level" a time.
            Some(role) if (role.is_load() || role.is_time()) && mentions(&words, QUALITIES) => None,
            _ => named,
        }
    }
}

/// "From" and "to" are ends of a window alone, or after a word about time. "Ship to" is a customer.
fn end_of_window(words: &[String]) -> Option<Role> {
    let stems = "tw time window timewindow available availability avail open hours visit delivery deliver service";
    let phrase: String = words.iter().filter(|word| !is_among(word, TIME_UNITS)).map(String::as_str).collect();
    let joined = if phrase == "fromtime" || phrase == "totime" { phrase.trim_end_matches("time") } else { &phrase };
    for (role, endings) in [(Role::Earliest, "from after"), (Role::Latest, "to till before")] {
        for ending in endings.split(' ') {
            let Some(stem) = joined.strip_suffix(ending) else { continue };
            if stem.is_empty() || stems.split(' ').any(|known| stem.ends_with(known)) {
                return Some(role);
            }
        }
    }
    None
}

/// The first match wins, so "delivery latitude" is a latitude and "pickup demand" a pickup.
const VOCABULARY: [(Role, &str); 13] = [
    (Role::Latitude, "lat latitude latitudes lattitude latitud lats lintang enlem breitengrad широта 위도 纬度 緯度"),
    (
        Role::Longitude,
        "lon lng long longitude longitudes longtitude longitud lons bujur boylam langengrad долгота 경도 经度 經度",
    ),
    (Role::X, "x xs xcoords xcoord xcord xcoor xcoordinate coordx xpos posx easting abscissa abscisa 横坐标 橫坐標"),
    (Role::Y, "y ys ycoords ycoord ycord ycoor ycoordinate coordy ypos posy northing ordenada 纵坐标 縱坐標"),
    (
        Role::Name,
        "name names nome nombre nama nom id fid objectid address endereco direccion 名称 名稱 编号 編號 序号 地址 需求点",
    ),
    (
        Role::Earliest,
        "earliest earliesttime early ready readytime open opens opening opentime start starttime twstart twopen \
         windowstart timewindowstart begin inicio inicial abertura abre apertura desde \
         最早 开始 開始 左时间窗 窗下限",
    ),
    (
        Role::Latest,
        "latest latesttime late due duedate duetime deadline close closes closing closetime end endtime twend twclose \
         windowend timewindowend until fim final fechamento fecho prazo cierre cierra fin hasta \
         最晚 最迟 结束 結束 截止 右时间窗 窗上限",
    ),
    (Role::Window, "window windows timewindow timewindows tw janela ventana horario 时间窗 時間窗"),
    (
        Role::Service,
        "service servicetime servicetimes duration unloading servico atendimento duracao descarga servicio atencion duracion \
         服务时 服務時 卸货时 装卸时",
    ),
    (Role::Capacity, "capacity capacities capacite kapazitat kapasitas kapasite capacidade capacidad 容量 载重 載重"),
    (Role::Pickup, "pickup pickups pick collection returns coleta coletas recolha recogida recoleccion 取货 回收"),
    (
        Role::Demand,
        "demand demands q qi demande bedarf nachfrage domanda permintaan talep спрос 수요 delivery deliveries quantity qty load weight volume size amount demanda demandas procura entrega \
         entregas quantidade qtd qtde carga peso cantidad volumen 需求 送货量 配送量 货物量 重量",
    ),
    (
        Role::Name,
        "customer cust custno client node no number index label location place site stop store city code \
         destination cliente local lugar ponto punto nodo loja tienda cidade ciudad destino codigo 客户 客戶 节点 \
         地点 站点 门店",
    ),
];

const POSITIONS: &str = "position positions pos coordinates coordinate coords coord location locations latlng latlon \
                         latlong lnglat lonlat geometry geom wkt gps point points xy coordenadas koordinat 坐标";
const DISTANCES: &str = "distance distances dist distancia distancias jarak 距离";
const TIMES: &str = "time times date hour hours minutes slot eta arrival departure tempo tiempo hora horas fecha 时间";
/// Words that are too weak to take a role away, but are reason to ask about a column that has none.
const TIME_HINTS: &str = "from to before after et lt st svc dwell stay wait waiting unload handling release";
const QUALITIES: &str =
    "level type class category status charge fee cost price rating tipo nivel custo costo preco precio";
const TIME_UNITS: &str = "h hr hrs min mins minutes s sec secs seconds";
const LOADS: &str = "kg kgs kilos tons tonnes lb lbs litres liters pallets boxes parcels packages crates cases pieces \
                     units passengers students kids m3 cbm supply caixas cajas paletes 数量";

/// What a header without a role seems to be about, if that could change the routes.
pub(super) fn resemblance(header: &str) -> Option<&'static str> {
    let words = words(header);
    if words.iter().any(|word| word.ends_with("time")) {
        return Some("a time");
    }
    let kinds = [
        (TIMES, "a time"),
        (TIME_HINTS, "a time"),
        ("min mins sec secs seconds hrs", "a time"),
        (LOADS, "a demand"),
        ("z coord 坐标", "a position"),
    ];
    let found = kinds.into_iter().find(|(vocabulary, _)| mentions(&words, vocabulary));
    found.filter(|_| !mentions(&words, DISTANCES)).map(|(_, kind)| kind)
}

pub(super) fn is_distance(header: &str) -> bool {
    mentions(&words(header), DISTANCES)
}

/// Whether a header is about where a journey ends, as `dropoff_lat` is.
pub(super) fn names_an_end(header: &str) -> bool {
    mentions(&words(header), "end finish destination dest dropoff drop destino to")
}

/// Whether a column of numbers is known to say nothing about a route.
pub(super) fn is_beside_the_point(header: &str) -> bool {
    let words = words(header);
    let known = "zip zipcode postcode postal pincode cep plz hausnummer house housenumber phone telephone tel mobile telefone telefono fax year rating \
                 elevation altitude alt ele population unnamed cluster zone district ward fips geoid osm";
    mentions(&words, known) || mentions(&words, DISTANCES)
}

/// Whether `text` is what people write under a header: km, (min) or boxes.
pub(super) fn is_unit(text: &str) -> bool {
    let others = "m km mi miles t l deg degrees graus grados hh hours horas minutos 公里 千米 吨 分钟 小时";
    let words = words(text);
    text.starts_with(['(', '[', '°']) || [TIME_UNITS, LOADS, others].iter().any(|units| mentions(&words, units))
}

const UNMODELLED: [(&str, &str); 6] = [
    ("prize prizes profit reward premio lucro beneficio", "prizes"),
    ("compartment compartimento", "compartments"),
    ("backhaul", "backhauls"),
    ("pickupindex deliveryindex pickupid deliveryid pair sibling shipments pickupsdeliveries", "paired requests"),
    ("skill skills habilidades", "skills"),
    ("breaks", "drivers' breaks"),
];

/// The feature that a header stands for, if it is one that Petals doesn't model.
pub(super) fn unmodelled(header: &str) -> Option<&'static str> {
    let words = words(header);
    UNMODELLED.into_iter().find(|(vocabulary, _)| mentions(&words, vocabulary)).map(|(_, feature)| feature)
}

/// Whether one of `words`, or all of them run together, is in a list separated by spaces. Chinese has no spaces,
/// so its words count wherever they stand.
pub(super) fn mentions(words: &[String], vocabulary: &str) -> bool {
    let joined = words.concat();
    vocabulary.split(' ').any(|known| {
        known == joined || words.iter().any(|word| word == known) || known.starts_with(is_han) && joined.contains(known)
    })
}

fn is_among(word: &str, vocabulary: &str) -> bool {
    vocabulary.split(' ').any(|known| known == word)
}

fn is_han(c: char) -> bool {
    ('\u{4e00}'..='\u{9fff}').contains(&c)
}

/// The first words of a label, in lower case and without accents. `ReadyTime` and `demand2` are two each.
pub(super) fn words(label: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for c in label.chars().take(100).filter(|c| !('\u{300}'..='\u{36f}').contains(c)) {
        let hump = previous.is_lowercase() && c.is_uppercase();
        if hump || previous.is_numeric() != c.is_numeric() || is_han(previous) != is_han(c) {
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
    fn headers_are_known_in_four_languages_and_any_style() {
        for (role, headers) in [
            (Role::X, ["XCOORD.", "x_coord", "Coordenada X"]),
            (Role::Latitude, ["LAT", "Latitud", "delivery_latitude"]),
            (Role::Demand, ["Demand (kg)", "Quantidade", "cantidad"]),
            (Role::Pickup, ["Pick-up", "pickup demand", "Recolección"]),
            (Role::Earliest, ["ReadyTime", "Início da janela", "hora_apertura"]),
            (Role::Service, ["SERVICE_TIME", "Tempo de serviço", "Duración"]),
            (Role::Name, ["CUST NO.", "Cliente", "delivery id"]),
            (Role::Earliest, ["availableFrom", "TW_FROM", "最早服务时间"]),
            (Role::Earliest, ["From", "from_time", "deliverFrom"]),
            (Role::Latest, ["availableto", "TIME_WINDOW_TO", "To (min)"]),
            (Role::Y, ["纵坐标", "Y坐标(km)", "posY"]),
        ] {
            assert_eq!(headers.map(Role::of), [Some(role); 3], "{headers:?}");
        }
        for header in ["Telephone", "distance from depot", "ship to", "delivery time", "stop_time", "service level"] {
            assert_eq!(Role::of(header), None, "{header}");
        }
    }
}
