/** For an English word, how other languages spell it in names, and how it is abbreviated. */
export const TRANSLATIONS: Readonly<Record<string, string>> = {
  name: 'nom nombre nome naam bezeichnung libelle',
  first_name: 'vorname prenom voornaam fname firstname name_f',
  last_name: 'nachname apellido apellidos cognome sobrenome achternaam lname name_l',
  title: 'titel titre titulo titolo',
  description: 'beschreibung descripcion descricao descrizione omschrijving descr',
  comment: 'kommentar bemerkung commentaire comentario commento observaciones opmerking',
  address: 'adresse direccion endereco indirizzo adres addr',
  street: 'strasse rue calle rua straat logradouro',
  house_number: 'hausnummer huisnummer',
  city: 'stadt ort ville commune ciudad cidade citta plaats woonplaats municipio',
  postal_code: 'plz postleitzahl code_postal codigo_postal cep',
  province: 'bundesland provincia provincie',
  country: 'land pays pais paese',
  phone: 'telefon telefono telefone telefoon handy celular movil',
  email: 'correo courriel correo_electronico',
  date: 'datum fecha dt',
  birth: 'geburt naissance nacimiento nascimento nascita',
  birth_date: 'geburtsdatum geboortedatum',
  price: 'preis prix precio preco prezzo prijs',
  amount: 'betrag montant importe monto valor importo bedrag amt',
  balance: 'saldo solde',
  quantity: 'menge anzahl quantite cantidad quantidade quantita aantal',
  currency: 'waehrung devise moneda moeda valuta ccy',
  company: 'firma unternehmen entreprise societe empresa azienda bedrijf',
  user: 'benutzer utilisateur usuario utente gebruiker',
  customer: 'kunde cliente klant',
  password: 'passwort kennwort mot_de_passe contrasena senha wachtwoord pwd passwd',
  language: 'sprache langue idioma lingua taal',
  category: 'kategorie categorie categoria',
  status: 'statut estado stato',
  type: 'typ tipo',
  code: 'codigo codice',
  number: 'nummer numero nr num nbr',
  color: 'farbe couleur cor colore kleur',
  image: 'bild imagen imagem immagine foto',
  weight: 'gewicht poids peso',
  year: 'jahr annee ano anno jaar',
  age: 'edad idade leeftijd',
}

/** Words that are often glued to the one before: `devicetype`. */
export const LAST_WORDS = `
  type name code number date time url email address currency reason status version count amount
  price city country token hash key path description title color size total source method phone
  language duration message prefix level domain md5 sha1 sha256`
