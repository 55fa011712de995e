// SPDX-License-Identifier: MIT
/* The names of manufacturers and models. */
#include <string.h>

#include "document/context.h"

/* As the IEEE Registration Authority lists them. A manid.csv brings them up to date. */
#define MANUFACTURERS(X)                                     \
	X(17, "Bruel & Kjaer")                               \
	X(18, "The Modal Shop, Inc.")                        \
	X(19, "Kistler Instrument Corporation")              \
	X(20, "Macro Sensors")                               \
	X(21, "Wilcoxon Research")                           \
	X(22, "Endevco Corporation")                         \
	X(23, "PCB Piezotronics, Inc.")                      \
	X(24, "G.R.A.S. Sound & Vibration")                  \
	X(25, "Larson Davis")                                \
	X(26, "Key Transducers, Inc.")                       \
	X(27, "Oceana Sensor Technologies")                  \
	X(28, "Entek IRD")                                   \
	X(29, "Scitefair International, Inc.")               \
	X(30, "National Instruments")                        \
	X(31, "HBM")                                         \
	X(32, "TEAC")                                        \
	X(33, "RION CO.")                                    \
	X(34, "Esensors")                                    \
	X(35, "Dytran Instruments")                          \
	X(36, "SincoTec")                                    \
	X(37, "Lebow")                                       \
	X(38, "Celesco")                                     \
	X(39, "Weed Instrument")                             \
	X(40, "SensoTec")                                    \
	X(41, "Watlow")                                      \
	X(42, "Transducer Techniques")                       \
	X(43, "Measurement Specialties")                     \
	X(44, "Fuji Ceramics")                               \
	X(45, "Telemonitor")                                 \
	X(46, "Lion Precision")                              \
	X(47, "LEM")                                         \
	X(48, "RDP Electronics")                             \
	X(49, "Sensorex")                                    \
	X(50, "Waycon")                                      \
	X(51, "AVL List GmbH")                               \
	X(52, "Pressure Systems")                            \
	X(53, "ONO SOKKI")                                   \
	X(54, "imc MeBsysteme GmbH")                         \
	X(55, "Futek Advanced Sensor Technology, Inc.")      \
	X(56, "Knick Elektronische Messgeraete GmbH Co. KG") \
	X(57, "Lorenz Messtechnik GmbH")                     \
	X(58, "Kyowa Electronic Instruments Co., Ltd")       \
	X(59, "Interface, Inc.")                             \
	X(60, "Sherborne Sensors Limited")                   \
	X(61, "Metra Mess-und Frequenztechnik Radebeul")     \
	X(62, "Ametek Denmark A/S")                          \
	X(63, "Mettler-Toledo GmbH Process Analytics")       \
	X(64, "MTS Systems Corp.")                           \
	X(65, "Viatran Corporation")                         \
	X(66, "Sinocera Piezotronics, Inc.")                 \
	X(67, "MSC Automotive Ltd")                          \
	X(68, "VIP Sensors")                                 \
	X(69, "Sensy SA")                                    \
	X(70, "Druck Ltd.")                                  \
	X(71, "Tokyo Sokki Kenkyujo Co., Ltd")               \
	X(73, "Connection Technology Center")                \
	X(74, "BSWA Technology Co., Ltd")                    \
	X(75, "Sensordata Technologies, Inc.")               \
	X(76, "The Pinax Group, Inc.")                       \
	X(77, "Kulite Semiconductor Products Inc")           \
	X(78, "Showa Measuring Instruments Co., Ltd")        \
	X(79, "CEA")                                         \
	X(80, "Microtech Gefell GmbH")                       \
	X(81, "Aikoh Engineering")                           \
	X(82, "Studio Technologies, Inc.")                   \
	X(83, "Dewetron GmbH")                               \
	X(84, "Natec Sensors GmbH")                          \
	X(85, "Adcon Telemetry GmbH")                        \
	X(86, "LCM Systems Ltd")                             \
	X(87, "SVANTEK Sp. z.o.o")                           \
	X(88, "Streamline Automation, LLC")                  \
	X(89, "NTI AG")                                      \
	X(90, "Ridgetop Group Inc.")                         \
	X(91, "Fenda Technology Ltd.")                       \
	X(92, "A.S.T. Agewandte System Technik GmbH")        \
	X(93, "Monitran")                                    \
	X(94, "Test GmbH")                                   \
	X(95, "ACO, Co., Ltd")                               \
	X(96, "B&W Sensing Technologies")                    \
	X(97, "ETH-messtechnik gmbh")                        \
	X(98, "Proctor & Chester Measurements Ltd")          \
	X(99, "HEAD acoustics GmbH")                         \
	X(100, "LLC \"GlobalTest\"")                         \
	X(101, "L.S. Starrett Company")                      \
	X(102, "tecsis LP")                                  \
	X(103, "YMC Piezotronics, Inc.")                     \
	X(104, "Sentek Dynamics")                            \
	X(105, "IPETRONIK GmbH & Co.KG")                     \
	X(106, "Dewesoft d.o.o.")                            \
	X(107, "Tovey Engineering Inc")                      \
	X(108, "Ashcroft Inc")                               \
	X(555, "Druck- und Durchflussmessung")               \
	X(1097, "ETAS")                                      \
	X(1098, "Baker-Calling, Inc.")                       \
	X(1099, "ME-Messsysteme GmbH")                       \
	X(1100, "Nakamura Mfg.Co.,Ltd")                      \
	X(1101, "yurbuds Sport Earphones")                   \
	X(1103, "LMS")                                       \
	X(1104, "UNIPULSE Corporation")                      \
	X(1105, "EnvyLogic Co.,Ltd.")                        \
	X(1106, "Dynamic Systems Inc")                       \
	X(1107, "DongHua Testing Technology Co., Ltd.")      \
	X(1108, "CSM GmbH")                                  \
	X(1109, "General Motors")                            \
	X(1110, "Druck- und Durchflussmessung")              \
	X(1111, "DPA Microphones A/S")                       \
	X(1112, "Veridt, Inc")                               \
	X(1113, "Valens Semiconductor Ltd.")                 \
	X(1115, "MICRO-EPSILON MESSTECHNIK GmbH & Co. KG")   \
	X(1116, "acam-messelectronic gmbh")                  \
	X(1117, "SKC Audio")                                 \
	X(1119, "SIMTEC Elektronik GmbH")                    \
	X(1120, "DJB Instruments")                           \
	X(1889, "PMT GmbH")                                  \
	X(2524, "PRÜFTECHNIK Dieter Busch AG")               \
	X(2614, "OOO \"L Card\"")                            \
	X(3123, "Humanetics Innovative Solutions, Inc")      \
	X(3528, "HAINBUCH GmbH SPANNENDE TECHNIK")           \
	X(3824, "Nanotok LLC")                               \
	X(5040, "G-SNS GmbH")                                \
	X(5346, "MinebeaMitsumi Inc.")                       \
	X(5688, "Duerr Somac GmbH")                          \
	X(6457, "CHENGDU CAIC ELECTRONICS CO.,LTD")          \
	X(6644, "Siemens AG, MO MLT BG")                     \
	X(9588, "Stankowitz Test Equipment GmbH")            \
	X(9914, "MecSense Messtechnik GmbH")                 \
	X(10156, "mg-sensor GmbH")                           \
	X(10700, "Hangzhou Aihua Instruments Co., Ltd.")     \
	X(10799, "SENTHER TECHNOLOGIES")                     \
	X(10874, "STS Sensor Technik Sirnach AG")            \
	X(11699, "Mantracourt Electronics Ltd")              \
	X(12081, "Fatri-UTC.Inc")                            \
	X(12385, "TrigasDM GmbH")                            \
	X(12486, "Trafag AG")                                \
	X(14908, "Flintec")                                  \
	X(15095, "Soundtec GmbH")                            \
	X(15514, "HITEC Sensor Developments")                \
	X(15548, "WHITEvoid GmbH")                           \
	X(15913, "VALCOM CO.,LTD.")                          \
	X(16172, "Unity Surveillance, Inc.")                 \
	X(16284, "ZETLAB Company")

/* One string, since a pointer to each name would take more room than the name. */
#define ID_OF(id, name) id,
#define NAME_OF(id, name) name "\0"
static const uint16_t manufacturer_ids[] = { MANUFACTURERS(ID_OF) };
static const char manufacturer_names[] = MANUFACTURERS(NAME_OF);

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

	for (size_t i = 0; !name && i < ARRAY_SIZE(manufacturer_ids); i++) {
		if (manufacturer_ids[i] != manufacturer_id)
			continue;
		name = manufacturer_names;
		for (size_t skipped = 0; skipped < i; skipped++)
			name += strlen(name) + 1;
	}
	return name;
}

const char *teds_context_model_name(const struct teds_context *context, uint32_t manufacturer_id,
				    uint32_t model)
{
	return model == NOT_A_MODEL ? NULL : find_listed(context, manufacturer_id, model);
}
