import type { Field } from './field.js'

export const DEVICES: Field = {
  signs: 'device sensor iot firmware thermostat telemetry gateway hardware camera printer',
  names: {
    device: `
      Lobby thermostat | Front door camera | Office printer | Warehouse scanner | Kitchen display
      Meeting room tablet | Garage sensor | Reception phone | Roof weather station | Test laptop`,
    'sensor meter': `
      Boiler temperature | Basement humidity | Main power | Hallway motion | Water flow
      Air quality | Door contact`,
  },
  terms: {
    device_type: 'phone | tablet | desktop | sensor',
    '=model device_model =model_name hardware_model': `
      Nova X2 | Atlas 300 | Terra Mini | Summit Pro`,
    firmware: '2.4.1 | 3.0.7 | 1.18.2',
    'ssid wifi_name': 'Office WiFi | Guest Network | Home 5G',
    'operating_system os_name os_full_name': 'Ubuntu 24.04 | Windows 11 | macOS 15 | Debian 12',
    'architecture arch': 'x86_64 | arm64',
    'connectivity connection_type': 'wifi | ethernet | cellular',
    'call_direction message_direction sms_direction': 'inbound | outbound',
  },
  meanings: {
    category: 'Lighting | Climate | Security | Energy | Audio',
    unit: '°C | % | kWh | ppm',
  },
  descriptions: `
    Mounted by the main entrance. | Reports every five minutes.
    Runs on battery, with a solar backup. | Calibrated at the last inspection.
    Updates itself overnight. | Connected to the office network.
    Replaces the unit on the second floor.`,
}
