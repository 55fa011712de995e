// SPDX-License-Identifier: MIT
/* The names of manufacturers and models. */
#include "document/context.h"

/* As the IEEE Registration Authority listed them in 2015. A publist.xdl brings them up to date. */
static const struct {
	uint16_t id;
	const char *name;
} manufacturers[] = {
	{ 17, "Bruel & Kjaer" },
	{ 18, "The Modal Shop, Inc." },
	{ 19, "Kistler Instrument Corporation" },
	{ 20, "Macro Sensors" },
	{ 21, "Wilcoxon Research" },
	{ 22, "Endevco Corporation" },
	{ 23, "PCB Piezotronics, Inc." },
	{ 24, "G.R.A.S. Sound & Vibration" },
	{ 25, "Larson Davis" },
	{ 26, "Key Transducers, Inc." },
	{ 27, "Oceana Sensor Technologies" },
	{ 28, "Entek IRD" },
	{ 29, "Scitefair International, Inc." },
	{ 30, "National Instruments" },
	{ 31, "HBM" },
	{ 32, "TEAC" },
	{ 33, "RION CO." },
	{ 34, "Esensors" },
	{ 35, "Dytran Instruments" },
	{ 36, "SincoTec" },
	{ 37, "Lebow" },
	{ 38, "Celesco" },
	{ 39, "Weed Instrument" },
	{ 40, "SensoTec" },
	{ 41, "Watlow" },
	{ 42, "Transducer Techniques" },
	{ 43, "Measurement Specialties" },
	{ 44, "Fuji Ceramics" },
	{ 45, "Telemonitor" },
	{ 46, "Lion Precision" },
	{ 47, "LEM" },
	{ 48, "RDP Electronics" },
	{ 49, "Sensorex" },
	{ 50, "Waycon" },
	{ 51, "AVL List GmbH" },
	{ 52, "Pressure Systems" },
	{ 53, "ONO SOKKI" },
	{ 54, "imc MeBsysteme GmbH" },
	{ 55, "Futek Advanced Sensor Technology, Inc." },
	{ 56, "Knick Elektronische Messgeraete GmbH Co. KG" },
	{ 57, "Lorenz Messtechnik GmbH" },
	{ 58, "Kyowa Electronic Instruments Co., Ltd" },
	{ 59, "Interface, Inc." },
	{ 60, "Sherborne Sensors Limited" },
	{ 61, "Metra Mess-und Frequenztechnik Radebeul" },
	{ 62, "Ametek Denmark A/S" },
	{ 63, "Mettler-Toledo GmbH Process Analytics" },
	{ 64, "MTS Systems Corp." },
	{ 65, "Viatran Corporation" },
	{ 66, "Sinocera Piezotronics, Inc." },
	{ 67, "MSC Automotive Ltd" },
	{ 68, "VIP Sensors" },
	{ 69, "Sensy SA" },
	{ 70, "Druck Ltd." },
	{ 71, "Tokyo Sokki Kenkyujo Co., Ltd" },
	{ 73, "Connection Technology Center" },
	{ 74, "BSWA Technology Co., Ltd" },
	{ 75, "Sensordata Technologies, Inc." },
	{ 76, "The Pinax Group, Inc." },
	{ 77, "Kulite Semiconductor Products Inc" },
	{ 78, "Showa Measuring Instruments Co., Ltd" },
	{ 79, "CEA" },
	{ 80, "Microtech Gefell GmbH" },
	{ 81, "Aikoh Engineering" },
	{ 82, "Studio Technologies, Inc." },
	{ 83, "Dewetron Ges m.b.H." },
	{ 84, "Natec Sensors GmbH" },
	{ 85, "Adcon Telemetry GmbH" },
	{ 86, "LCM Systems Ltd" },
	{ 87, "SVANTEK Sp. z.o.o" },
	{ 88, "Streamline Automation, LLC" },
	{ 89, "NTI AG" },
	{ 90, "Ridgetop Group Inc." },
	{ 91, "Fenda Technology Ltd." },
	{ 92, "A.S.T. Agewandte System Technik GmbH" },
	{ 93, "Monitran" },
	{ 94, "Test GmbH" },
	{ 95, "ACO, Co., Ltd" },
	{ 96, "B&W Sensing Technologies" },
	{ 97, "ETH-messtechnik gmbh" },
	{ 98, "Proctor & Chester Measurements Ltd" },
	{ 99, "HEAD acoustics GmbH" },
	{ 100, "LLC \"GlobalTest\"" },
	{ 101, "L.S. Starrett Company" },
	{ 102, "Delta Metrics" },
	{ 103, "YMC Piezotronics, Inc." },
	{ 104, "Sentek Dynamics" },
	{ 105, "IPETRONIK GmbH & Co.KG" },
	{ 106, "Dewesoft d.o.o." },
	{ 107, "Tovey Engineering Inc" },
	{ 108, "Ashcroft Inc" },
	{ 1097, "ETAS" },
	{ 1098, "Baker-Calling, Inc." },
	{ 1099, "ME-Messsysteme GmbH" },
};

static const char *find_listed(const struct teds_context *context, uint32_t manufacturer_id,
			       uint32_t model)
{
	for (const struct name_entry *entry = context->names; entry; entry = entry->next) {
		if (entry->manufacturer_id == manufacturer_id && entry->model == model)
			return entry->name;
	}
	return NULL;
}

const char *teds_context_manufacturer_name(const struct teds_context *context,
					   uint32_t manufacturer_id)
{
	const char *name = find_listed(context, manufacturer_id, NOT_A_MODEL);

	for (size_t i = 0; !name && i < ARRAY_SIZE(manufacturers); i++) {
		if (manufacturers[i].id == manufacturer_id)
			name = manufacturers[i].name;
	}
	return name;
}

const char *teds_context_model_name(const struct teds_context *context, uint32_t manufacturer_id,
				    uint32_t model)
{
	return model == NOT_A_MODEL ? NULL : find_listed(context, manufacturer_id, model);
}
